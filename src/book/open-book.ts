import { localResource } from "../platform/resource.js";
import { Book } from "./book.js";
import { BookFile } from "./book-file.js";

/** Opens a book to be searched on disk, whatever its size. Close it when done. */
export const openBook = (path: string): Book => new Book(new BookFile(localResource(path)));
