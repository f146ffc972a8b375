#!/usr/bin/env node
require('../dist/plvm.cjs');
