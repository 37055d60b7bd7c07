import type { BlockRule } from "../../rule";
import type { Thing } from "../../things/thing";

export const sparkPoolUpdate: BlockRule = {
  id: "spark-pool-update",
  severity: "warning",
  summary: "A plan updates a Spark pool in place.",
  why: "The update resends the pool without its workspace packages, so any that were attached outside Terraform vanish. The plan does not show that.",
  fix: "Attach the packages again after the apply, or keep the pool unchanged with ignore_changes = all.",
  types: ["azurerm_synapse_spark_pool"],
  *check(pool, { inventory }) {
    // That update attaches them again, if the pool's change replaces it.
    const attaches = ({ changes, block }: Thing): boolean =>
      "workspacePackages" in changes && block.props.change?.action !== "none";
    if (inventory.of(pool).updates.some(attaches)) return;
    const { change } = pool.props;
    if (change?.action === "update") yield `The plan changes ${change.changed.join(", ")}.`;
  },
};
