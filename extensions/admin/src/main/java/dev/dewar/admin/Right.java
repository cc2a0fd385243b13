package dev.dewar.admin;

/** What a user may do with the rows of an entity. Whoever passes the guard has each by default. */
public enum Right {
  /** To list and read them. Every other right needs this one. */
  VIEW,
  CREATE,

  /** To change them, also with an action. */
  EDIT,
  DELETE,
  EXPORT,

  /** To import a file, each of whose rows needs {@link #CREATE} or {@link #EDIT} too. */
  IMPORT
}
