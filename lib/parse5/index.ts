// The entry `fleetdom/parse5`.

export {};
