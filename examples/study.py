import json
import subprocess

command = ["qresfem", "study", "data/example.csv", "--json"]
result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)

fit = next(f for f in result["fits"] if f["model"] == "qre-sfem" and f["scope"] == "pooled")
precision = fit["parameters"]["lambda"]
print(f"lambda {precision['mean']:.2f} ({precision['sd']:.2f})")

shares = [
    {"treatment": treatment["name"], "strategy": name, "mean": share["mean"], "sd": share["sd"]}
    for treatment in fit["treatments"]
    for name, share in treatment["shares"].items()
]
print(*shares[:5], sep="\n")
