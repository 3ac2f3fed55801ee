#!/usr/bin/env node
import { runProgram } from './program';
import { stopWhenOutputCloses } from './terminal';

stopWhenOutputCloses();
void runProgram(process.argv.slice(2));
