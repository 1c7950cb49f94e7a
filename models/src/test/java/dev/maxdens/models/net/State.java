package dev.maxdens.models.net;

/** The blocks' values, as either the truth or a chain holds them. A single block has element 0. */
interface State {
  Object get(Declaration block, int element);

  /** Returns the log of a positive number, exact even where the number underflows. */
  double log(Declaration block, int element);

  /** Returns an earlier element of the array with this id, whose prior is being evaluated. */
  double earlier(int id, int element);

  /** Returns one row of the linear predictor of some slopes. */
  double predictor(Declaration slopes, int row);
}
