"""Edit scripts: finding one for a pair, drawing one at random, and applying one."""
