// The entry `fleetdom/worker`.

export {};
