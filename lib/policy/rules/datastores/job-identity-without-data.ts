import { distinct, groupBy } from "../../../util/collections";
import { anyOf } from "../../answer";
import { opensData } from "../../estate/grants";
import { azureRule, perCheck, type Rule, unless } from "../../rule";

const passthroughData = perCheck(({ datastores }) =>
  groupBy(datastores.all, ({ credential, workspace, thing }) =>
    credential === "none" && thing !== workspace ? workspace : undefined,
  ),
);

export const jobIdentityWithoutData: Rule = azureRule({
  id: "job-identity-without-data",
  severity: "warning",
  summary:
    "An attached pool's identity has no data role, while the workspace's datastores rely on the caller's identity.",
  why: "Notebooks run as the user and work. Jobs run as the compute's identity by default, and get 403.",
  fix: "Give the compute's identity a blob data role on the data that its jobs use.",
  kinds: ["attached pool"],
  *check(attached, context) {
    const { workspace, identities = [] } = context.computes.of(attached) ?? {};
    // A role on any data shows what this compute is meant for.
    if (identities.length === 0 || identities.some((identity) => context.grants.heldBy(identity).some(opensData)))
      return;
    const data = distinct(
      ((workspace && passthroughData(context).get(workspace)) ?? []).map((datastore) => datastore.data),
    );
    const answers = identities.flatMap((identity) =>
      data.map((item) => context.access.routes.inAnyPart(identity, item, "read")),
    );
    if (answers[0]) yield unless(anyOf(answers, answers[0]), (why) => `The ${why}, nor on any other data.`);
  },
});
