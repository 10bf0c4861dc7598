export * from 'fleetdom/xmldom';
