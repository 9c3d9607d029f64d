"""The fastest order of a vector: exactly for short vectors, and within a bound for long ones.

    minimal_arrangement.py   the public function for the exact minimum, and its limits
      hulls.py               its search
      rounded_search.py      a first pass on rounded odds, which narrows that search
    fast_arrangement.py      the public function for a fast order and a lower bound
      heuristic.py           finds the order
      best_bound.py          chooses the parameters of the two bounds, and takes the best
      lower_bound.py         the bound for positive odds
      cut_bound.py           the bound for odds of which some are 0, or nearly so

docs/minimum.md has the proofs.
"""
