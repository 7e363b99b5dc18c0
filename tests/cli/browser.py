"""A headless Chromium, and the explorer's controls as a person uses them."""
import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select

SETTLE = """const done = arguments[0];
const look = () => document.body.ariaBusy === 'false' ? done() : setTimeout(look, 10);
setTimeout(look);"""


def start_chromium(downloads):
    options = webdriver.ChromeOptions()
    for flag in ["--headless=new", "--disable-gpu", "--disable-dev-shm-usage",
                 "--disable-background-networking", "--window-size=1000,800"]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium refuses to start as root with it.
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    driver.set_script_timeout(120)
    return driver


class Explorer:
    def __init__(self, driver):
        self.driver = driver

    def open(self, path, width=1000, height=700, **place):
        self.driver.get("about:blank")
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
        self.driver.get(path.as_uri() + "#" + "&".join(f"{k}={v}" for k, v in place.items()))
        self.settle()

    def settle(self):
        self.driver.execute_async_script(SETTLE)

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def each(self, selector, expression="node.textContent"):
        return self.driver.execute_script(
            f"return Array.from(document.querySelectorAll(arguments[0]), (node) => {expression})",
            selector)

    def text(self, selector):
        return " ".join(" ".join(self.each(selector)).split())

    def plot(self, card):
        return self.each(f"#{card} .plot", "node.innerHTML")[0]

    def choose(self, menu, index):
        Select(self.find(f"#{menu}")).select_by_index(index)
        self.settle()

    def click(self, selector):
        self.each(selector, "node.scrollIntoView({block: 'center'})")
        self.find(selector).click()
        self.settle()

    def figures(self, column):
        """The table beside the map: column 1 is the optimum, and 2 the regime set beside it."""
        rows = self.each("#figures tbody tr",
                         f"[node.dataset.quantity, node.cells[{column}].textContent]")
        return {name: number(text) for name, text in rows if text != "–"}

    def complaints(self):
        """Console messages and requests for anything but the page itself, since the last call."""
        found = [entry["message"] for entry in self.driver.get_log("browser")]
        for entry in self.driver.get_log("performance"):
            event = json.loads(entry["message"])["message"]
            if event["method"] == "Network.requestWillBeSent":
                request = event["params"]
                if request["documentURL"].startswith("file:") and request["type"] != "Document" \
                        and not request["request"]["url"].startswith("data:"):
                    found.append(request["request"]["url"])
        return found


def number(text):
    return float(text.replace("−", "-").replace(",", "."))
