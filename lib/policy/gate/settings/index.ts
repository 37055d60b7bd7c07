import { ACL_RULINGS } from "./acls";
import type { Rulings } from "./comparison";
import { COMPUTE_RULINGS } from "./compute";
import { LINK_RULINGS } from "./links";
import { NETWORK_RULINGS } from "./network";
import { SAFEGUARD_RULINGS } from "./safeguards";
import { SECRET_RULINGS } from "./secrets";

/** A change to a setting that is not here is never judged safe. */
export const SETTING_RULINGS: Rulings = {
  ...ACL_RULINGS,
  ...LINK_RULINGS,
  ...NETWORK_RULINGS,
  ...SAFEGUARD_RULINGS,
  ...SECRET_RULINGS,
  ...COMPUTE_RULINGS,
};
