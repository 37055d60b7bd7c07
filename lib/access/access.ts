/** What may be done with data. */
export enum Access {
  /** List and read the data. */
  READ = "read",
  /** Also create, change and delete it. */
  READ_WRITE = "read-write",
}
