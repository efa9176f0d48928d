// Keeps two processes from writing to one folder. Each leaves an empty file that names it, and then
// looks for the files of others; so no takeover of a dead holder's lock can go wrong.
import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { NagumoError } from '@nagumo/core';
import { codeOf } from './file-errors.js';

const LOCK = /^\.nagumo-lock-(?<pid>\d+)-(?<birth>\d+)-(?<host>.*)$/;
/** A process on another machine cannot be asked after, so it shows by touching its file that it lives. */
const HEARTBEAT_MILLISECONDS = 20_000;
const SILENT_MILLISECONDS = 300_000;
const ATTEMPTS = 6;

const thisHost = (): string => hostname().replace(/[^\w.-]/g, '_');

/** On Linux, when a process began, which tells it from a later one of its number. NaN once it has died. */
function birthOf(pid: number): number {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const columns = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return columns[0] === 'Z' ? NaN : Number(columns[19]);
  } catch {
    return 0;
  }
}

const ownLock = (): string => `.nagumo-lock-${process.pid}-${birthOf(process.pid)}-${thisHost()}`;

function isAlive(pid: number, birth: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
  return birthOf(pid) === birth;
}

/** Describes another process that holds the folder, if one does. It clears the locks of dead ones away. */
function holderOf(folder: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const { pid, birth, host } = LOCK.exec(name)?.groups ?? {};
    if (pid === undefined || name === ownLock()) continue;
    const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (host === thisHost() && isAlive(Number(pid), Number(birth))) return `process ${pid}`;
    if (host !== thisHost() && Date.now() - touched < SILENT_MILLISECONDS) {
      return `process ${pid} on ${host}, unless that ended within the last five minutes`;
    }
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

export function refuseIfHeld(folder: string): void {
  const holder = holderOf(folder);
  if (holder === undefined) return;
  throw new NagumoError('input', `Another run is writing to ${folder} (${holder}).`, {
    remedy: 'Wait for it to end, or choose another folder.',
  });
}

/** What releases each lock that this process holds. */
const held = new Set<() => void>();
const releaseAll = (): void => held.forEach((release) => release());

function keepAlive(file: string): () => void {
  const touch = (): void => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch {
      release(); // the folder has gone
    }
  };
  const heartbeat = setInterval(touch, HEARTBEAT_MILLISECONDS).unref();
  function release(): void {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
    held.delete(release);
    if (held.size === 0) process.off('exit', releaseAll);
  }
  if (held.size === 0) process.on('exit', releaseAll);
  held.add(release);
  return release;
}

/** Holds a folder until the function returned is called, or the process ends. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, ownLock());
  for (let attempt = 1; ; attempt++) {
    closeSync(openSync(file, 'w'));
    if (holderOf(folder) === undefined) return keepAlive(file);
    rmSync(file);
    if (attempt >= ATTEMPTS) refuseIfHeld(folder);
    // Two that start together both step back, each for a time of its own.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40 * Math.random());
  }
}
