// Tells what V8 made of the code cache.

const vm = require('node:vm');

let verdict = 'unused';
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    verdict = this.cachedDataRejected === false ? 'accepted' : 'rejected';
  }
};
require('fleetdom');
console.log(verdict);
