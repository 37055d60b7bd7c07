import { fetchesFromMaven } from "../../../azure/spark-packages";
import { about, azureRule, type Rule } from "../../rule";

export const packagesBlocked: Rule = azureRule({
  id: "packages-blocked",
  severity: "error",
  summary: "A pool installs packages from public sources that exfiltration protection blocks.",
  why: "The install fails and taints the pool. The protection cannot be undone without replacing the workspace.",
  fix: "Remove library_requirement and spark.jars.packages, and upload the wheels and jars as workspace packages.",
  kinds: ["Spark pool"],
  *check(pool, { links }) {
    const { libraries, sparkConfig } = pool;
    if (!libraries.isSet && !sparkConfig.isSet) return;
    const synapse = links.owner(pool, "Synapse workspace");
    if (!synapse.blocksExfiltration.known()) return;
    const blocked = `${synapse.address} has exfiltration protection on`;
    if (libraries.isSet && libraries.isGiven()) yield about(libraries, `It installs libraries, and ${blocked}.`);
    if (fetchesFromMaven(sparkConfig.known()?.match(/(?<=^\s*)[\w.]+/gm) ?? []))
      yield about(sparkConfig, `Its sessions fetch jars from Maven Central, and ${blocked}.`);
  },
});
