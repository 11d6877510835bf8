echo "== The Python module passes its tests with the current libraries of conda-forge"
command -v micromamba >/dev/null || { echo "Install micromamba, and run this again." >&2; exit 3; }
micromamba create --yes --quiet --prefix "$PWD/forge" --override-channels --channel conda-forge \
    python pytest hypothesis scipy pot networkx pandas lap pulp coin-or-cbc pyomo highspy
# A test skips where its library is missing, so here none may be.
forge/bin/python -c 'import highspy, hypothesis, lap, networkx, ot, pandas, pulp, pyomo.environ, scipy'
use_packages
python3 -m pip install --quiet --no-index --root-user-action ignore --target site "$packages"/impreciseflow-*.whl
PATH=$PWD/forge/bin:$PATH PYTHONPATH=$PWD/site PYTHONDONTWRITEBYTECODE=1 \
    forge/bin/python -m pytest -q -p no:cacheprovider "$clone/tests/python"
