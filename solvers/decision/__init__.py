"""Yes or no for any problem, from its model: by SAT, by ILP, or by brute force."""
