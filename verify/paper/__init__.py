"""The paper, checked: its worked examples, its claims and its Table I."""
