import { Behaviours, Route } from "../behaviour";
import { Refusal } from "../http";
import { ML_WORKSPACES, parentOf } from "../resource-ids";

export const JOBS = `${ML_WORKSPACES}/jobs`;
export const SCHEDULES = `${ML_WORKSPACES}/schedules`;

/** The stand-in runs nothing. A job stays "Starting" until it is cancelled, or a test sets its status. */
export const mlJobs: Behaviours = {
  [JOBS]: {
    writeStatus: 201,
    notFoundCode: "UserError",
    write({ id, name: job, properties }, { cloud }) {
      properties.status ??= "Starting";
      properties.services = {
        Studio: { jobServiceType: "Studio", endpoint: `https://ml.azure.com/runs/${job}?wsid=${parentOf(id)}` },
      };
      const { name, identity } = cloud.store.get(parentOf(id));
      const runsAsUser = properties.identity?.identityType === "UserIdentity";
      if (properties.jobType !== "Spark" || properties.computeId || runsAsUser) return;
      if (Object.keys(identity?.userAssignedIdentities ?? {}).length === 0)
        throw new Refusal(404, "UserError", `No user-assigned identity is attached to the workspace ${name}.`);
    },
    actions: {
      "POST cancel": ({ properties }) => void (properties.status = "Canceled"),
    },
  },
  [SCHEDULES]: {
    writeStatus: 201,
    notFoundCode: "UserError",
    write({ properties }) {
      properties.isEnabled ??= true;
    },
  },
};

export const mlJobRoutes: readonly Route[] = [
  [
    new RegExp(`^GET (.*/${ML_WORKSPACES}/[^/]+)/schedules$`, "i"),
    ({ cloud, call }, workspace) => {
      const view = call.query.get("listViewType") ?? "EnabledOnly";
      const all = cloud.store.list(SCHEDULES, workspace);
      return {
        value: all.filter(({ properties }) => view === "All" || properties.isEnabled === (view === "EnabledOnly")),
      };
    },
  ],
];
