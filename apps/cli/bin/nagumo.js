#!/usr/bin/env node
import module from 'node:module';

module.enableCompileCache?.(); // from Node 22 on, later starts skip compiling the bundle
await import('../dist/main.js');
