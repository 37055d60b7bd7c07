import { randomBytes } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/synth";
import { Azurite } from "./support/azurite";
import { Lake } from "./support/lake";
import { createCertificate, routeToLoopback } from "./support/network";
import { codeCells, filesIn, handOffs, SAMPLE } from "./support/programs";
import { startSession } from "./support/session";
import type { Outcome, Session } from "./support/session";

jest.setTimeout(180_000);

const HOSTS = ["blobs.blob.core.windows.net", "lake.dfs.core.windows.net", "login.microsoftonline.com"];
const [TENANT, CLIENT, CLIENT_SECRET] = ["my-tenant", "my-client", "s3cret~&=+"];
const randomKey = () => randomBytes(64).toString("base64");
const KEY = randomKey();

const folder = handOffs("connections").connections!;
const root = scratchFolder();
const vault = join(root, "vaults/secrets");
const lake = new Lake();
const stops: (() => unknown)[] = [];
let azurite: Azurite;
let session: Session;

const setSecret = (name: string, value: string) => writeFileSync(join(vault, name), value);
const notebook = (name: string, edit = (cell: string) => cell, cwd = root) =>
  session.run(codeCells(join(folder, `${name}.ipynb`)).map(edit), cwd);
const START =
  "from pyspark.sql import SparkSession\nfrom spark_connections import connect\nspark = SparkSession.active()";
const withModule = (...lines: string[]) => session.run([START, lines.join("\n")], folder);

function succeeded({ output, trace }: Outcome) {
  expect(trace).toBeUndefined();
  return output;
}

function expectWrangledAndWritten(outcome: Outcome, uri: string) {
  const output = succeeded(outcome);
  expect(output).toMatch(/south\| +14\.0\|/);
  expect(output).toMatch(/None\| +18\.0\|/);
  expect(output).toContain(`Wrote 3 rows to ${uri}getting-started/`);
}

beforeAll(async () => {
  const certificate = createCertificate(root, HOSTS);
  azurite = await Azurite.start("blobs", KEY, certificate);
  stops.push(azurite.stop);
  const dfs = await lake.listen(certificate);
  const ports = Object.fromEntries(HOSTS.map((host, index) => [host, index === 0 ? azurite.port : dfs.port]));
  const route = await routeToLoopback(ports, certificate);
  stops.push(dfs.stop, route.stop);
  for (const container of ["work", "results", "reports"]) await azurite.createContainer(container);
  await azurite.put("reports/l'été 100%.csv", readFileSync(SAMPLE, "utf8"));
  session = startSession(root, route.properties);
  stops.push(session.stop);
}, 1_200_000);

afterAll(async () => {
  for (const stop of stops.reverse()) await stop();
});

beforeEach(() => {
  mkdirSync(vault, { recursive: true });
  setSecret("key", KEY);
  setSecret("writer", azurite.sas("results", "rcwdl"));
  setSecret("reader", azurite.sas("reports", "rl"));
  setSecret("etl-tenant-id", TENANT);
  setSecret("etl-client-id", CLIENT);
  setSecret("etl-client-secret", CLIENT_SECRET);
  lake.clientSecrets.set(CLIENT, CLIENT_SECRET);
  for (const holder of [`${CLIENT} curated`, "user raw", "user shared"]) lake.roles.set(holder, "write");
  lake.firewalled = false;
});

describe("wasbs:// on Azurite", () => {
  test.each([
    ["an account key", "blob_work_key", "work"],
    ["a SAS that starts with ?", "blob_results_writer", "results"],
  ])("%s reads and writes", async (_, name, container) => {
    expectWrangledAndWritten(await notebook(name), `wasbs://${container}@${HOSTS[0]}/`);
    expect(await azurite.list(container)).toContainEqual(expect.stringMatching(/\/wrangled\/part-.*\.parquet$/));
  });

  test.each([
    ["with ?", (sas: string) => sas],
    ["without ?, and with a line break", (sas: string) => `${sas.slice(1)}\n`],
  ])("a read-only SAS %s reads what is there and writes nothing", async (_, spell) => {
    const sas = azurite.sas("reports", "rl");
    setSecret("reader", spell(sas));
    expect(succeeded(await notebook("blob_reports_reader"))).toContain("Sample, Passenger 1");
    expect(await azurite.list("reports")).toHaveLength(1);
    const setting = `spark._jsc.hadoopConfiguration().get("fs.azure.sas.reports.${HOSTS[0]}")`;
    expect(succeeded(await withModule('connect(spark, "blob_reports_reader")', `print(${setting})`))).toBe(
      `${sas.slice(1)}\n`,
    );
  });

  test.each([
    ["a wrong key", "blob_work_key", "key", randomKey],
    ["an expired SAS", "blob_reports_reader", "reader", () => azurite.sas("reports", "rl", "2020-01-01T00:00:00Z")],
  ])("%s fails, naming the secret but not its value", async (_, name, secret, make) => {
    const value = make();
    setSecret(secret, value);
    const { error, trace } = await notebook(name);
    expect(error).toMatch(new RegExp(`^DataAccessError: ${name}: .*refused.* ${secret} in the vault secrets`));
    expect(trace).not.toContain(value.slice(-20, -5));
  });

  test("a write with a read-only SAS says that the connection is read-only", async () => {
    const { error } = await withModule(
      'data = connect(spark, "blob_reports_reader")',
      'with data.explained(): spark.range(1).write.csv(data.path("out"))',
    );
    expect(error).toMatch(/the secret reader .* the container reports .* read-only/);
  });
});

describe("abfss://", () => {
  test("the driver resolves a service principal's provider, client id and token endpoint", async () => {
    const outcome = await withModule(
      'connect(spark, "lake_curated_etl")',
      `settings = spark._jvm.org.apache.hadoop.fs.azurebfs.AbfsConfiguration(spark._jsc.hadoopConfiguration(), "${HOSTS[1]}")`,
      "provider = settings.getTokenProvider()",
      "print(provider.getClass().getSimpleName(), provider.getToken().getAccessToken())",
    );
    expect(succeeded(outcome)).toBe(`ClientCredsTokenProvider ${CLIENT}\n`);
    expect(lake.signIns.at(-1)).toEqual({ url: `https://${HOSTS[2]}/${TENANT}/oauth2/token`, clientId: CLIENT });
  });

  test.each([
    ["a service principal", "lake_curated_etl", "curated"],
    ["the user", "lake_raw", "raw"],
  ])("%s reads and writes", async (_, name, filesystem) => {
    expectWrangledAndWritten(await notebook(name), `abfss://${filesystem}@${HOSTS[1]}/`);
    expect(lake.below(`/${filesystem}`)).toContainEqual(expect.stringMatching(/\/wrangled\/part-.*\.parquet$/));
  });

  test("passthrough sets nothing for the driver", async () => {
    const settings = 'dict(spark._jsc.hadoopConfiguration().getValByRegex("^fs.azure"))';
    const outcome = await withModule(
      `before = ${settings}`,
      'connect(spark, "lake_raw")',
      `print(before == ${settings})`,
    );
    expect(succeeded(outcome)).toBe("True\n");
  });

  test("where only some may write, the notebook writes on request", async () => {
    expect(succeeded(await notebook("lake_shared"))).toContain("no CSV file");
    expect(lake.below("/shared")).toEqual([]);
    const outcome = await notebook("lake_shared", (cell) => cell.replace("WRITE_BACK = False", "WRITE_BACK = True"));
    expectWrangledAndWritten(outcome, `abfss://shared@${HOSTS[1]}/`);
  });

  test.each([
    [
      "a missing role",
      "lake_raw",
      () => lake.roles.set("user raw", "read"),
      /Blob Data Contributor.* container raw of the account lake/,
    ],
    [
      "the principal's missing role",
      "lake_curated_etl",
      () => lake.roles.clear(),
      /that the service principal has Storage Blob/,
    ],
    ["a firewall", "lake_raw", () => (lake.firewalled = true), /not reached.* lake\.dfs\.core\.windows\.net/],
    [
      "a wrong client secret",
      "lake_curated_etl",
      () => setSecret("etl-client-secret", "old"),
      /refused.*etl-client-secret/,
    ],
    [
      "an unreadable secret",
      "lake_curated_etl",
      () => rmSync(vault, { recursive: true }),
      /etl-client-id.*Key Vault Secrets User/,
    ],
  ])("%s is named", async (_, name, breakIt, message) => {
    breakIt();
    const { error } = await notebook(name);
    expect(error).toMatch(/^DataAccessError/);
    expect(error).toMatch(message);
  });

  test("two identities for one account are refused, since the second would take over the first", async () => {
    const { error } = await withModule('connect(spark, "lake_curated_etl")', 'connect(spark, "lake_raw")');
    expect(error).toMatch(/already reaches lake\.dfs\.core\.windows\.net as connections\/etl/);
  });

  test("a failure that is not about access comes through as it is", async () => {
    const { error } = await notebook("lake_raw", (cell) => cell.replace('SOURCE = ""', 'SOURCE = "absent.csv"'));
    expect(error).toMatch(/^AnalysisException: .*PATH_NOT_FOUND/);
  });

  test("a name that only the deploy knows is asked for, and then used", async () => {
    expect((await notebook("late_raw")).error).toMatch(/account name is known only after the deploy/);
    lake.put("/raw/it's 50% é.csv", Buffer.from("a.b,c`d\n1,\n,x\n"));
    const outcome = await notebook("late_raw", (cell) => cell.replace('account=""', 'account="lake"'));
    expect(succeeded(outcome)).toMatch(/1\.0\|None\|/);
  });
});

describe("the smoke job", () => {
  async function smoke(...checks: string[]) {
    const argv = ["smoke_job.py", "--report", join(root, "report"), ...checks];
    const { output, error } = await session.run([readFileSync(join(folder, "smoke_job.py"), "utf8")], folder, argv);
    const rows = output.trim().split("\n");
    return { details: rows.map((line) => JSON.parse(line).detail), error };
  }

  test("tries every kind of connection in one session, two credentials for one lake among them", async () => {
    mkdirSync(join(root, "datastores/blob_landing/paths"), { recursive: true });
    lake.roles.set("user shared", "read");
    const writing = ["blob_work_key", "blob_results_writer", "lake_curated_etl", "lake_raw", "workspaceblobstore"];
    const reading = ["blob_reports_reader=read", "blob_landing=read", "lake_shared=either"];
    expect(await smoke(...writing.map((name) => `${name}=write`), ...reading)).toEqual({
      details: [
        ...writing.map(() => "listed, read, wrote, removed"),
        "listed, read",
        "listed; found no file to read",
        "listed, read; may not write",
      ],
    });
    const left = [...lake.items.keys(), ...(await azurite.list("work")), ...(await azurite.list("results"))];
    expect(left.filter((name) => name.includes("smoke"))).toEqual([]);
  });

  test("names each cause, goes on to the next connection, and fails", async () => {
    setSecret("key", randomKey());
    rmSync(join(vault, "writer"));
    lake.firewalled = true;
    expect(
      await smoke("blob_work_key=write", "blob_results_writer=write", "lake_raw=either", "blob_reports_reader=write"),
    ).toEqual({
      details: [/credential was refused/, /Key Vault Secrets User/, /was not reached/, /read-only/].map((it) =>
        expect.stringMatching(it),
      ),
      error: "SystemExit: Not every connection works.",
    });
  });
});

describe("azureml:// and file://", () => {
  test("the default blob store reads and writes", async () => {
    expectWrangledAndWritten(await notebook("workspaceblobstore"), "azureml://datastores/workspaceblobstore/paths/");
  });

  test("Blob without a credential is read through its datastore", async () => {
    cpSync(SAMPLE, join(root, "datastores/blob_landing/paths/sample.csv"));
    expect(succeeded(await notebook("blob_landing"))).toContain("Sample, Passenger 1");
  });

  test("the file share reads and writes in the working directory", async () => {
    const share = join(root, "l'espace é");
    mkdirSync(share);
    expectWrangledAndWritten(await notebook("workspaceworkingdirectory", undefined, share), `file://${share}/`);
    expect(filesIn(share, /wrangled\/part-.*\.parquet$/)).not.toEqual([]);
  });
});
