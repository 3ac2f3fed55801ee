#!/usr/bin/env node
import { tuneEngine } from './engine';
import { runProgram } from './program';
import { stopWhenOutputCloses } from './terminal';

tuneEngine();
stopWhenOutputCloses();
void runProgram(process.argv.slice(2));
