#!/usr/bin/env node
require('../dist/plasmac.cjs');
