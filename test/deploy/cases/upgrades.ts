import { DEFAULT_AZURERM } from "../../../lib/azure/provider-releases";
import { lockedReleases } from "../../../lib/policy/input/lock-file";
import { PRODUCTION_AZURE } from "../programs/production";
import { StandInOptions } from "../stand-in";
import { cdktf } from "../support/cdktf-cli";
import { check, shared } from "../support/checks";
import { Existing } from "../support/existing";
import { gateBetween } from "../../policy/support";
import { keepOutput } from "../support/keep-output";
import { expectEmptyPlan, expectNoRefusals } from "../support/lifecycle";
import { ROOT } from "../support/paths";
import { compileApp, firstRelease, Program } from "../support/releases";
import { Sandbox } from "../support/sandbox";
import { changedSettings } from "../support/settings";
import { Snapshot } from "../support/snapshot";
import { stackIn } from "../support/synth";

/** All that an upgrade may do in Azure. docs/upgrading.md lists the same. */
interface Effects {
  readonly settings?: string[];
  readonly newGrants?: string[];
}

interface Upgrade extends Effects, Omit<Program, "root"> {
  /** The program is this version's, and not the first release's own copy. */
  readonly isNew?: boolean;
  readonly azure?: StandInOptions;
}

const SOFT_DELETE_OFF = ["containerDeleteRetentionPolicy", "deleteRetentionPolicy"].flatMap((policy) =>
  ["days", "enabled"].map((field) => `blob service: properties.${policy}.${field}`),
);
const writesSparkFiles = (who: string) => `${who}: Storage Blob Data Contributor on container synapse`;
const PUBLISHES_WITHOUT_KEYS = [
  "deployer: Storage Blob Data Contributor on account",
  "deployer: Storage File Data Privileged Contributor on account",
];

const UPGRADES: Record<string, Upgrade> = {
  production: {
    file: "test/deploy/programs/production",
    name: "production",
    azure: PRODUCTION_AZURE,
    settings: SOFT_DELETE_OFF,
    newGrants: [...["identity", "team"].map(writesSparkFiles), ...PUBLISHES_WITHOUT_KEYS],
  },
  "every-difference": {
    file: "test/deploy/programs/upgraded",
    name: "everyDifference",
    isNew: true,
    settings: SOFT_DELETE_OFF,
    newGrants: ["identity: AcrPull on registry", ...PUBLISHES_WITHOUT_KEYS],
  },
  "private-attached-pool": {
    file: "stacks/private-attached-pool",
    name: "privateAttachedPool",
    newGrants: ["compute spark", "team"].map(writesSparkFiles),
  },
  "linked-service": {
    file: "stacks/linked-service",
    name: "linkedService",
    newGrants: ["compute spark", "team"].map(writesSparkFiles),
  },
  pipeline: { file: "stacks/pipeline", name: "pipeline" },
  keyless: { file: "test/deploy/programs/upgraded", name: "keyless", isNew: true, settings: SOFT_DELETE_OFF },
};

/** Runs `cdktf deploy` over what is deployed, with every retirement in force. */
async function deployOver(sandbox: Sandbox, stack: string, app: string, env = {}) {
  const before = new Snapshot(sandbox.azure);
  const base = keepOutput(sandbox, `before-${before.requests.length}.out`);
  const printed = await cdktf(sandbox, "deploy", stack, { app, env });
  const after = new Snapshot(sandbox.azure);
  const [plan] = await Promise.allSettled([expectEmptyPlan(stackIn(sandbox, stack))]);
  return {
    sandbox,
    app,
    printed,
    verdict: gateBetween(base, keepOutput(sandbox, `after-${before.requests.length}.out`)),
    before,
    after,
    plan: plan!,
    azurerm: lockedReleases(stackIn(sandbox, stack).directory).get("azurerm"),
  };
}

function checkUpgrade(title: string, azurerm: string, effects: Effects, run: () => ReturnType<typeof deployOver>) {
  check(`${title}: cdktf deploy moves the lock file on, and replaces and destroys nothing`, async () => {
    const { sandbox, printed, before, after, azurerm: locked } = await run();
    expect(locked).toBe(azurerm);
    expectNoRefusals(sandbox.azure);
    expect(after.requests.slice(before.requests.length).filter(({ method }) => method === "DELETE")).toEqual([]);
    // Dropping an azapi update sends nothing to Azure.
    const lost = printed.match(/# \S+ .*(must be replaced|will be replaced|will be destroyed)/g) ?? [];
    expect(lost.filter((line) => !/^# azapi_update_resource\.\w+_DatastoreSignIn_/.test(line))).toEqual([]);
  });
  check(`${title}: no access is lost, and only the documented settings change`, async () => {
    const { before, after } = await run();
    expect(changedSettings(before, after)).toEqual(effects.settings ?? []);
    expect(after.grants).toEqual([...before.grants, ...(effects.newGrants ?? [])].sort());
    expect(after.synapseGrants).toEqual(before.synapseGrants);
  });
  check(`${title}: the gate passes it`, async () => {
    expect((await run()).verdict.blocking).toEqual([]);
  });
  check(`${title}: the next plan is empty`, async () => {
    const { plan } = await run();
    if (plan.status === "rejected") throw plan.reason;
  });
}

for (const [stack, upgrade] of Object.entries(UPGRADES)) {
  const upgraded = shared(async () => {
    const released = await firstRelease();
    const program = { ...upgrade, root: upgrade.isNew ? ROOT : released };
    const sandbox = await Sandbox.open(`upgrade-${stack}`, upgrade.azure);
    new Existing(sandbox.azure, "state").account("state");
    const app = await compileApp(sandbox, program, released);
    await sandbox.azure.beforeRetirements(() => cdktf(sandbox, "deploy", stack, { app }));
    expect(lockedReleases(stackIn(sandbox, stack).directory).get("azurerm")).toBe("4.55.0");
    return deployOver(sandbox, stack, await compileApp(sandbox, program, ROOT));
  });
  checkUpgrade(`upgrade of ${stack}`, DEFAULT_AZURERM, upgrade, upgraded);

  if (stack !== "every-difference") continue;
  const onNextMajor = shared(async () => {
    const { sandbox, app } = await upgraded();
    return deployOver(sandbox, stack, app, { AZURERM_VERSION: "5.2.0" });
  });
  checkUpgrade(`upgrade of ${stack} to azurerm 5`, "5.2.0", {}, onNextMajor);
}
