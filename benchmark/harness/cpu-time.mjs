/** @returns {number} the user and system time of this process so far, which waiting for a core does not raise */
export function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
