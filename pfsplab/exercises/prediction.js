// Keeps the choice in the prediction before this script when its cell runs again or the page reloads.
// The tab's own storage ends with the tab, so the next student at this computer finds no choice made.
{
  const prediction = document.currentScript.previousElementSibling;
  const choices = [...prediction.querySelectorAll("input")];
  const answer = prediction.querySelector("details");
  const key = `pfsplab-prediction-${prediction.dataset.key}`;

  const save = () => {
    const chosen = choices.findIndex((choice) => choice.checked);
    sessionStorage.setItem(key, JSON.stringify({ chosen, open: answer.open }));
  };

  try {
    const saved = JSON.parse(sessionStorage.getItem(key));
    if (choices[saved?.chosen]) {
      choices[saved.chosen].checked = true;
      answer.open = saved.open;
    }
    prediction.addEventListener("change", save);
    answer.addEventListener("toggle", save);
  } catch {
    // The browser allows this page no storage. The prediction works, and forgets.
  }
}
