import * as main from 'fleetdom';
import * as batch from 'fleetdom/batch';
import * as bullmq from 'fleetdom/bullmq';
import * as environment from 'fleetdom/environment';
import * as global from 'fleetdom/global';
import * as libDom from 'fleetdom/lib-dom';
import * as parse5 from 'fleetdom/parse5';
import * as stream from 'fleetdom/stream';
import * as worker from 'fleetdom/worker';
import * as xmldom from 'fleetdom/xmldom';
import smoke from './smoke.cjs';

export const run = () =>
  smoke({
    '.': main,
    './global': global,
    './stream': stream,
    './worker': worker,
    './parse5': parse5,
    './xmldom': xmldom,
    './environment': environment,
    './batch': batch,
    './bullmq': bullmq,
    './lib-dom': libDom,
  });
