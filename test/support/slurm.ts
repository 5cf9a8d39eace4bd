// A real Slurm of one test's own, on loopback. It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { scratch } from "./cli";

/** All are held open at once, so that they differ. */
async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));

  const ports = servers.map((server) => server.address().port);
  for (const server of servers) server.close();
  return ports;
}

function configuration(home, [controllerPort, nodePort]) {
  const [host] = hostname().split(".");
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=${home}/munge.sock
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/ctld.pid
SlurmdPidFile=${home}/d.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ReturnToService=2
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`;
}

function startDaemon(program, args, env) {
  const daemon = spawn(program, args, { env, stdio: "ignore" });
  const ended = once(daemon, "exit");
  onTestFinished(async () => {
    daemon.kill();
    await ended;
  });
}

async function startMunge(home, env) {
  const key = join(home, "key");
  const socket = join(home, "munge.sock");
  writeFileSync(key, randomBytes(128), { mode: 0o600 });

  const files = ["--key-file", key, "--socket", socket, "--pid-file", `${home}/m.pid`, "--seed-file", `${home}/seed`];
  startDaemon("munged", ["-F", "-f", ...files], env);
  await expect.poll(() => existsSync(socket), { timeout: 30_000 }).toBe(true);
}

/** Gives the environment in which Slurm's commands reach it. It ends with the test. */
export async function startSlurm() {
  const home = scratch({ "state/.keep": "", "spool/.keep": "" });
  chmodSync(home, 0o755);
  const env = { ...process.env, SLURM_CONF: join(home, "slurm.conf") };
  writeFileSync(env.SLURM_CONF, configuration(home, await freePorts(2)));

  await startMunge(home, env);
  startDaemon("slurmctld", ["-D"], env);
  startDaemon("slurmd", ["-D"], env);

  const nodeState = () => spawnSync("sinfo", ["-h", "-o", "%T"], { env, encoding: "utf8" }).stdout.trim();
  await expect.poll(nodeState, { timeout: 90_000, interval: 500 }).toBe("idle");
  return env;
}
