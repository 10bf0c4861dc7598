// Tests start the command with `process.execPath`, which under an emulator the system cannot run.

process.execPath = process.env.FLEETDOM_LAUNCHER;
