import { specsForOtherSystems } from "../../../azure/spark-packages";
import { listed } from "../../../util/collections";
import { azureRule, type Rule } from "../../rule";
import { packageListsOf } from "./package-lists";

export const packagesNotForLinux: Rule = azureRule({
  id: "packages-not-for-linux",
  severity: "warning",
  summary: "A pool, session or job lists packages that exist only for Windows or macOS.",
  why: "Spark's nodes run Linux, so the install fails after many minutes. An export from a laptop lists such packages.",
  fix: 'List only what you import, as "conda env export --from-history" does.',
  kinds: "all",
  *check(thing, context) {
    for (const { where, specs, at } of packageListsOf(thing, context)) {
      const foreign = specsForOtherSystems(specs);
      if (foreign.length > 0) yield { message: `${where}, Linux cannot install ${listed(foreign)}.`, at };
    }
  },
});
