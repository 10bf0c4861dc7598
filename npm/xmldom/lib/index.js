module.exports = require('fleetdom/xmldom');
