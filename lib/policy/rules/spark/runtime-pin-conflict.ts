import { runtimeConflicts } from "../../../azure/spark-packages";
import { azureRule, type Rule } from "../../rule";
import { packageListsOf } from "./package-lists";

export const runtimePinConflict: Rule = azureRule({
  id: "runtime-pin-conflict",
  severity: "error",
  summary: "A pool, session or job pins another Python or PySpark than its Spark runtime has.",
  why: "The runtime fixes both. The install fails, or the driver's PySpark no longer matches the cluster's Spark.",
  fix: "Remove the pin.",
  kinds: "all",
  *check(thing, context) {
    for (const { where, specs, runtime, at } of packageListsOf(thing, context)) {
      for (const conflict of runtimeConflicts(specs, runtime())) yield { message: `${where}, ${conflict}.`, at };
    }
  },
});
