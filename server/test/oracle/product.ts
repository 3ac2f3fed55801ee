import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Configurations } from '../../src/workspace/configuration/configurations';
import { Files } from '../../src/workspace/files/files';
import type { DefinedFunction } from '../../src/workspace/unit';
import { Workspace } from '../../src/workspace/workspace';

/** Nothing is written there: programs are opened as unsaved buffers. */
const folder = join(tmpdir(), 'feasible-oracle-buffers');

/** The product as the editor and the command line run it, for one set of compiler flags. */
export class Product {
  private constructor(private readonly workspace: Workspace) {}

  static async create(flags: readonly string[]): Promise<Product> {
    const files = new Files();
    const configurations = new Configurations(files, { roots: [folder], flags });
    return new Product(await Workspace.create(files, configurations));
  }

  analyze<Result>(text: string, use: (functions: readonly DefinedFunction[]) => Result): Result {
    const path = join(folder, 'program.c');
    this.workspace.open(path, text);
    try {
      return use(this.workspace.unit(path).functions);
    } finally {
      this.workspace.close(path);
    }
  }
}
