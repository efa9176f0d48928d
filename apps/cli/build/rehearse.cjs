// Runs the command like bin/nagumo.js, and adds the functions that it used to the saved bytecode.
const v8 = require('node:v8');
const bundle = require('../bin/bundle.js');

// Bytecode is valid only under the flags it was saved with, and is loaded before any is set.
v8.setFlagsFromString = () => {};
process.on('exit', bundle.saveBytecode);
bundle.run();
