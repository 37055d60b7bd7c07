import { transformSync } from "esbuild";
import * as lib from "../../../lib";
import { samplesIn } from "../../docs/samples";
import { check } from "../support/checks";
import { expectClean, expectEmptyPlan } from "../support/lifecycle";
import { Sandbox } from "../support/sandbox";
import { Snapshot } from "../support/snapshot";
import { stackIn, synthProgram } from "../support/synth";

/** The tutorial's versions of its one file, as functions that add their stacks to an app. */
const [onLaptop, inCi] = samplesIn("docs/tutorial.md").map(({ code }) => {
  const module = { exports: {} as any };
  new Function("module", "require", transformSync(code, { loader: "ts", format: "cjs" }).code)(module, () => lib);
  return module.exports.serverlessPassthrough;
});

// test/package runs the tutorial's other commands.
check(
  "tutorial: its stack is deployed from a laptop, moved to the bootstrap stack's storage, and taken over by CI",
  async () => {
    const sandbox = await Sandbox.open("tutorial");
    const { azure } = sandbox;
    const [bootstrap, churn] = [stackIn(sandbox, "bootstrap"), stackIn(sandbox, "churn")];
    synthProgram(sandbox, onLaptop);
    await churn.init();
    expectClean(await churn.apply());

    synthProgram(sandbox, inCi);
    await bootstrap.init();
    expectClean(await bootstrap.apply());
    await churn.init("-migrate-state", "-force-copy");
    expectClean(await churn.apply());

    const { AZURE_DEPLOYER_CLIENT_ID: clientId } = await bootstrap.outputs();
    const identity = new Snapshot(azure).all("identity").find(({ properties }) => properties.clientId === clientId)!;
    azure.signInAs({ clientId, objectId: identity.properties.principalId, address: "198.51.100.40" });
    await expectEmptyPlan(churn);
    expect(azure.requests.filter(({ method }) => method === "DELETE")).toEqual([]);
    expect(azure.refusals).toEqual([]);
  },
);
