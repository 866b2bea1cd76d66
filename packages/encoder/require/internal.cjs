/* global module, require */
/* eslint-disable @typescript-eslint/no-require-imports */
module.exports = require('../dist/internal.js');
