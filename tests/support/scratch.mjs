import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Makes the folder below which the tests write their projects, and removes it after the run. */
export default function setup() {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'solid-principles-')));
  process.env.SOLID_SCRATCH = scratch;
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
