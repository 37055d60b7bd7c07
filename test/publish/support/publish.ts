import { join } from "node:path";
import { TENANT_ID } from "../../deploy/stand-in";
import { run } from "../../deploy/support/processes";
import type { RunOptions } from "../../deploy/support/processes";
import { python } from "../../spark/support/toolchain";
import type { Services } from "./services";

/** Runs a hand-off's publish.py. Its environment has made-up credentials, and a proxy that reaches only `services`. */
export async function publish(
  services: Services,
  folder: string,
  args: string[] = [],
  options: Partial<RunOptions> = {},
) {
  const env = {
    PATH: process.env.PATH,
    HOME: services.certificate.folder,
    HTTPS_PROXY: services.proxy,
    HTTP_PROXY: services.proxy,
    REQUESTS_CA_BUNDLE: services.certificate.file,
    SSL_CERT_FILE: services.certificate.file,
    ARM_TENANT_ID: TENANT_ID,
    ARM_CLIENT_ID: "22222222-2222-2222-2222-222222222222",
    ARM_CLIENT_SECRET: "made-up",
    ...options.env,
  };
  const first = services.requests.length;
  const command = [join(folder, "publish.py"), ...args];
  const { status, stdout, stderr } = await run(python(), command, { cwd: "/", idleAfter: /^/, ...options, env });
  const requests = services.requests.slice(first);
  const writes = requests.filter((it) => !/^(GET|HEAD) |^POST (login\.|.*\/listSecrets)/i.test(it));
  return { status, output: stdout + stderr, requests, writes };
}
