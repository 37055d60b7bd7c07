import type { IConstruct } from "constructs";
import { ValidationError } from "./errors";

/** Finds the collaborator that does one job for a construct, and so keeps that job off the construct's interface. */
export class Companions<Owner extends IConstruct, Companion> {
  private readonly byOwner = new WeakMap<Owner, Companion>();

  public attach(owner: Owner, companion: Companion): Companion {
    this.byOwner.set(owner, companion);
    return companion;
  }

  public of(owner: Owner): Companion {
    const companion = this.byOwner.get(owner);
    if (companion !== undefined) return companion;
    const fix = "create it with this library, or import it with fromAttributes.";
    throw new ValidationError(owner, "This library did not make this construct.", fix);
  }
}
