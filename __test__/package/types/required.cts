import fleetdom = require('fleetdom');

export const title: string = fleetdom.parseHTML('<title>Tides</title>').title;
