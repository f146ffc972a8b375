#!/usr/bin/env node
require('../dist/mkdisk.cjs');
