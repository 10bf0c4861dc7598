const smoke = require('./smoke.cjs');

exports.run = () =>
  smoke({
    '.': require('fleetdom'),
    './global': require('fleetdom/global'),
    './stream': require('fleetdom/stream'),
    './worker': require('fleetdom/worker'),
    './parse5': require('fleetdom/parse5'),
    './xmldom': require('fleetdom/xmldom'),
    './environment': require('fleetdom/environment'),
    './batch': require('fleetdom/batch'),
    './bullmq': require('fleetdom/bullmq'),
    './lib-dom': require('fleetdom/lib-dom'),
  });
