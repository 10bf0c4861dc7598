import * as main from 'fleetdom';
import * as batch from 'fleetdom/batch';
import * as bullmq from 'fleetdom/bullmq';
import * as global from 'fleetdom/global';
import * as libDom from 'fleetdom/lib-dom';
import * as parse5 from 'fleetdom/parse5';
import * as stream from 'fleetdom/stream';
import * as worker from 'fleetdom/worker';
import smoke from './smoke.cjs';

export const run = () =>
  smoke({
    '.': main,
    './global': global,
    './stream': stream,
    './worker': worker,
    './parse5': parse5,
    './batch': batch,
    './bullmq': bullmq,
    './lib-dom': libDom,
  });
