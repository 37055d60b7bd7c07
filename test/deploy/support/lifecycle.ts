import { StandIn, StandInOptions } from "../stand-in";
import { check, shared } from "./checks";
import { Sandbox } from "./sandbox";
import { Snapshot } from "./snapshot";
import { stackIn } from "./synth";
import { Outcome, Terraform } from "./terraform";

export interface Project {
  readonly sandbox: Sandbox;
  /** In the order of deployment. */
  readonly stacks: Terraform[];
}

export interface LifecycleOptions {
  readonly synth: (sandbox: Sandbox) => unknown;
  /** @default - one stack, called as the lifecycle is */
  readonly stacks?: readonly string[];
  readonly azure?: StandInOptions;
  /** @default - those of the scenarios */
  readonly variables?: Record<string, string>;
  /** @default - `terraform apply` */
  readonly deploy?: (project: Project) => Promise<void>;
  /** A step of another check that needs the deployment standing. That check reports its failure. */
  readonly beforeDestroy?: () => Promise<unknown>;
  /** False leaves the deployment standing. @default - `terraform destroy` */
  readonly destroy?: false | ((project: Project) => Promise<void>);
}

export interface Lifecycle {
  readonly deployed: () => Promise<Snapshot>;
  /** Deployed, and planned again. */
  readonly settled: () => Promise<Project>;
  readonly destroyed: () => Promise<Project>;
}

export function expectClean({ succeeded, problems }: Outcome): void {
  expect({ succeeded, problems }).toEqual({ succeeded: true, problems: [] });
}

export async function expectEmptyPlan(stack: Terraform): Promise<void> {
  const plan = await stack.plan();
  expectClean(plan);
  expect(plan.changes).toEqual([]);
}

/** A refusal that a provider retried or ignored would still be a race in Azure. */
export function expectNoRefusals(azure: StandIn): void {
  expect(azure.refusals.map(({ method, path, reply }) => ({ method, path, ...reply?.error }))).toEqual([]);
}

export async function applyAll({ stacks }: Project): Promise<void> {
  for (const stack of stacks) expectClean(await stack.apply());
}

async function destroyAll({ stacks }: Project): Promise<void> {
  for (const stack of stacks.toReversed()) expectClean(await stack.destroy());
}

/** Declares the checks that every deployment goes through, and returns its stages for checks of its own. */
export function lifecycle(name: string, options: LifecycleOptions): Lifecycle {
  const { deploy = applyAll, destroy = destroyAll } = options;

  const initialised = shared(async () => {
    const sandbox = await Sandbox.open(name, options.azure);
    await options.synth(sandbox);
    const stacks = (options.stacks ?? [name]).map((stack) => stackIn(sandbox, stack, options.variables));
    for (const stack of stacks) await stack.init();
    return {
      sandbox,
      stacks,
      existing: idsIn(sandbox.azure),
    };
  });
  const deployed = shared(async () => {
    const project = await initialised();
    await deploy(project);
    return new Snapshot(project.sandbox.azure, await project.stacks.at(-1)!.outputs());
  });
  const plans = shared(async () => {
    await deployed();
    return Promise.allSettled((await initialised()).stacks.map(expectEmptyPlan));
  });
  const settled = () => plans().then(initialised);
  const destroyed = shared(async () => {
    const project = await settled();
    await options.beforeDestroy?.().catch(() => undefined);
    if (destroy) await destroy(project);
    return project;
  });

  check(`${name}: deploys, and Azure refuses nothing`, async () => {
    await deployed();
    expectNoRefusals((await initialised()).sandbox.azure);
  });
  check(`${name}: validates without warnings`, async () => {
    for (const stack of (await initialised()).stacks) expect(await stack.validate()).toEqual([]);
  });
  check(`${name}: the second plan is empty`, async () => {
    for (const plan of await plans()) if (plan.status === "rejected") throw plan.reason;
  });
  if (destroy) {
    check(`${name}: destroy leaves nothing behind`, async () => {
      const { sandbox, existing } = await destroyed();
      expect(idsIn(sandbox.azure)).toEqual(existing);
      expect(sandbox.azure.directoryObjects()).toEqual([]);
      expectNoRefusals(sandbox.azure);
    });
  }
  return { deployed, settled, destroyed };
}

/** Every resource but Terraform's own state and the strangers' connections, which are not ours to remove. */
export function idsIn(azure: StandIn): string[] {
  return azure
    .resources()
    .filter(
      ({ type, properties }) => !type.endsWith("/blobs") && !properties.privateEndpoint?.id.includes("/stranger."),
    )
    .map(({ id }) => id);
}
