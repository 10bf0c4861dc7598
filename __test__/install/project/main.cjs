void require('./required.cjs').run().then(console.log);
