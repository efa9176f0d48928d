// A real Slurm of one node, with its own key, configuration and loopback network.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventually } from './sweep-fixtures';

const PROGRAMS = ['munged', 'slurmctld', 'slurmd', 'sbatch', 'unshare', 'nsenter', 'ip'];
/** All processes in these namespaces end with the first, so no daemon or task can be left behind. */
const ISOLATION = ['--net', '--uts', '--pid', '--fork', '--kill-child', '--mount-proc'];
export const ARRAY_LIMIT = 3;

/** Why no cluster can be started here, if none can. */
export function obstacle() {
  const absent = PROGRAMS.filter((name) => spawnSync('which', [name]).status !== 0);
  if (absent.length > 0) {
    return `${absent.join(', ')} not found (Debian: slurmctld slurmd slurm-client munge iproute2)`;
  }
  const isAllowed = spawnSync('unshare', [...ISOLATION, 'true']).status === 0;
  return isAllowed ? undefined : 'only root may make the namespaces that isolate the cluster';
}

const configuration = (home) => `\
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=${home}/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
SlurmctldLogFile=${home}/slurmctld.log
SlurmdLogFile=${home}/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,max_array_tasks=${ARRAY_LIMIT}
MaxArraySize=${ARRAY_LIMIT + 2}
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=usual Nodes=localhost Default=YES
PartitionName=other Nodes=localhost
`;

// Names resolve only where there is an address besides 127.0.0.1.
const START = `
set -e
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo
munged --force --key-file=munge.key --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" \\
  --log-file="$PWD/munge.log" --seed-file="$PWD/munge.seed"
slurmctld -D &
slurmd -D &
touch started
wait`;

export async function startCluster() {
  const home = mkdtempSync(join(tmpdir(), 'nagumo-slurm-'));
  chmodSync(home, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(join(home, name));
  writeFileSync(join(home, 'munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(home, 'slurm.conf'), configuration(home));
  const inherited = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH)_/.test(name));
  const env = { ...Object.fromEntries(inherited), SLURM_CONF: join(home, 'slurm.conf') };
  const daemons = spawn('unshare', [...ISOLATION, 'sh', '-c', START], {
    cwd: home,
    env,
    stdio: 'ignore',
  });
  const ended = once(daemons, 'exit');

  const inside = (words) => ['--target', String(daemons.pid), '--net', '--uts', ...words];
  const cluster = {
    run: (words, cwd = home) => spawnSync('nsenter', inside(words), { cwd, env, encoding: 'utf8' }),
    start: (words, cwd) => spawn('nsenter', inside(words), { cwd, env }),
    async stop() {
      daemons.kill('SIGKILL');
      await ended;
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  try {
    await eventually(() => existsSync(join(home, 'started')));
    await eventually(() =>
      cluster.run(['sinfo', '--noheader', '--format=%t']).stdout.includes('idle'),
    );
  } catch (error) {
    await cluster.stop();
    throw error;
  }
  return cluster;
}
