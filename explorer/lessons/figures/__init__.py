"""The pictures of lessons. Each draws one case from a run; `catalog.py` names them all."""
