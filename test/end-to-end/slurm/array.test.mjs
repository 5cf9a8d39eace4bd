// A job array on a real Slurm of this test's own, on loopback. It needs Debian's slurmctld, slurmd, slurm-client and munge, and root.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { crisk, scratch, SIMULATION } from "../../support/cli";

async function freePorts() {
  const servers = [0, 1].map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  return servers.map((server) => [server.address().port, server.close()][0]);
}

async function startSlurm() {
  const home = scratch({ "state/.keep": "", "spool/.keep": "" });
  const host = hostname().split(".")[0];
  const ports = await freePorts();
  const env = { ...process.env, SLURM_CONF: join(home, "slurm.conf") };
  chmodSync(home, 0o755);
  writeFileSync(join(home, "key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(
    env.SLURM_CONF,
    Object.entries({
      ClusterName: "test",
      SlurmctldHost: `${host}(127.0.0.1)`,
      SlurmUser: "root",
      AuthType: "auth/munge",
      AuthInfo: `socket=${home}/munge.sock`,
      SlurmctldPort: ports[0],
      SlurmdPort: ports[1],
      StateSaveLocation: `${home}/state`,
      SlurmdSpoolDir: `${home}/spool`,
      SlurmctldPidFile: `${home}/ctld.pid`,
      SlurmdPidFile: `${home}/d.pid`,
      ProctrackType: "proctrack/linuxproc",
      TaskPlugin: "task/none",
      JobAcctGatherType: "jobacct_gather/none",
      MpiDefault: "none",
      SelectType: "select/cons_tres",
      SelectTypeParameters: "CR_CPU",
      SlurmdParameters: "config_overrides",
      CommunicationParameters: "NoInAddrAny,NoCtldInAddrAny",
      ReturnToService: 2,
      NodeName: `${host} NodeAddr=127.0.0.1 CPUs=2`,
      PartitionName: "main Nodes=ALL Default=YES State=UP",
    })
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  const start = (program, ...args) => {
    const daemon = spawn(program, args, { env, stdio: "ignore" });
    const ended = once(daemon, "exit");
    onTestFinished(() => (daemon.kill(), ended));
  };
  start(
    "munged",
    "-F",
    "-f",
    "--key-file",
    `${home}/key`,
    "--socket",
    `${home}/munge.sock`,
    "--pid-file",
    `${home}/m.pid`,
    "--seed-file",
    `${home}/seed`,
  );
  await expect.poll(() => existsSync(`${home}/munge.sock`), { timeout: 30_000 }).toBe(true);
  start("slurmctld", "-D");
  start("slurmd", "-D");
  await expect
    .poll(() => spawnSync("sinfo", ["-h", "-o", "%T"], { env, encoding: "utf8" }).stdout.trim(), {
      timeout: 90_000,
      interval: 500,
    })
    .toBe("idle");
  return env;
}

it("merges a job array to the single run's bytes, whatever the paths hold", async () => {
  const env = await startSlurm();
  const study = "it's $(a) study.crisk";
  const folder = scratch({ [study]: SIMULATION });
  writeFileSync(
    join(folder, "job.sh"),
    crisk(folder, "slurm", study, "--shards", "4", "--out", "my shards", "--time", "5:00", "--partition", "main")
      .stdout,
  );
  execFileSync("sbatch", ["--wait", "job.sh"], { cwd: folder, env, timeout: 200_000 });
  const merged = crisk(folder, "merge", "my shards", "--json");
  expect([merged.status, merged.stdout]).toEqual([0, crisk(folder, "run", study, "--json").stdout]);
});
