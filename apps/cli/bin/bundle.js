// Loads the bundle with the bytecode that the build saved for it, which spares V8 parsing and
// compiling it. V8 ignores bytecode from another of its versions, and then compiles the source.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '..', 'dist');
const filename = join(folder, 'main.cjs');
const bytecodeFile = join(folder, 'main.bytecode');

// The build makes it one function in ASCII, which V8 can take without decoding or copying it.
const source = readFileSync(filename, 'latin1');
const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
const script = new Script(source, { filename, cachedData });

exports.usesBytecode = script.cachedDataRejected === false;

exports.run = () => script.runInThisContext()(createRequire(filename), filename, folder);

/** Saves the bytecode of all functions that have run so far. */
exports.saveBytecode = () => writeFileSync(bytecodeFile, script.createCachedData());
