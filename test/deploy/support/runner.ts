import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";
import { ROOT } from "./paths";
import { run } from "./processes";
import { Sandbox } from "./sandbox";

/** `az rest`, as far as the command uses it: the body on success, and otherwise the error in the CLI's form. */
const AZ = `#!${process.execPath}
const flag = (name) => process.argv.includes(name) ? process.argv[process.argv.indexOf(name) + 1] : undefined;
const request = { method: flag("--method").toUpperCase(), url: flag("--url"), body: JSON.parse(flag("--body") ?? "null") };
fetch(process.env.STAND_IN, { method: "POST", body: JSON.stringify(request) }).then(async (response) => {
  const { status, body } = await response.json();
  if (status < 400) return console.log(body ? JSON.stringify(body) : "");
  console.error("ERROR: " + require("node:http").STATUS_CODES[status] + "(" + JSON.stringify(body) + ")");
  process.exitCode = 1;
});
`;

/** Runs `ml-spark runner` on the sandbox's cdktf.out, with an `az` that reaches the stand-in on loopback. */
export async function runner(sandbox: Sandbox, command: "open" | "close", address: string, ...flags: string[]) {
  const bin = join(sandbox.directory, "bin");
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(bin, "az"), AZ, { mode: 0o755 });
  const server = createServer(async (incoming, response) => {
    const { method, url, body } = JSON.parse(await text(incoming));
    response.end(JSON.stringify(sandbox.azure.request(method, url, body ?? undefined)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const env = {
    PATH: `${bin}${delimiter}${process.env.PATH}`,
    STAND_IN: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    TF_VAR_runner_ip: address,
  };
  const args = [join(ROOT, "dist/lib/cli/main.js"), "runner", command, "cdktf.out", ...flags];
  const options = { cwd: sandbox.directory, env, idleAfter: /^/ };
  const { status, stdout, stderr } = await run(
    process.execPath,
    [...args, ...(command === "open" ? ["--wait", "0"] : [])],
    options,
  ).finally(() => server.close());
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  // In place of the command's own wait.
  sandbox.azure.settleNow();
  return stdout;
}

/** Every address that a firewall in the stand-in admits. */
export function admittedAddresses({ azure }: Sandbox): string[] {
  return azure
    .resources()
    .flatMap(({ properties }) => [
      ...(properties.startIpAddress ? [properties.startIpAddress] : []),
      ...(properties.networkAcls?.ipRules ?? []).map(({ value }: { value: string }) => value.replace("/32", "")),
    ]);
}
