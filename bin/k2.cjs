#!/usr/bin/env node
require('../dist/k2.cjs');
