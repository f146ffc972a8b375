#!/usr/bin/env node
require('../dist/asm65.cjs');
