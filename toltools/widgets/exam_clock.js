// The exam's clock. It counts here, and asks the kernel for the time only when it appears and when it runs out.

function render({ model, el }) {
  el.setAttribute("role", "timer");
  el.style.cssText = "margin:2px 12px;font-variant-numeric:tabular-nums;color:var(--jp-ui-font-color1)";
  let ends = model.get("ends") * 1000; // by the kernel's clock, until its answer corrects that
  let asked = false;

  const tick = () => {
    const left = Math.max(0, Math.ceil((ends - Date.now()) / 1000));
    const time = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    el.textContent = `${model.get("description")} ${time}`;
    el.style.fontWeight = left <= 300 ? "bold" : "normal";
    if (left === 0 && !asked) {
      asked = true;
      model.send("time");
    }
  };

  // At the end the typing is stopped first. The last keys may still wait to be sent, but they have left by the time
  // that the kernel answers "stopped". Only then is the exam handed in.
  const answered = ({ left, to }) => {
    ends = Date.now() + left * 1000;
    asked = left === 0;
    if (left > 0) return;
    if (el.closest(".toltools-exam")?.contains(document.activeElement)) document.activeElement.blur();
    model.send(to === "stopped" ? "up" : "stopped");
  };

  model.on("msg:custom", answered);
  model.send("time");
  tick();
  const timer = setInterval(tick, 250);
  return () => {
    clearInterval(timer);
    model.off("msg:custom", answered);
  };
}

export default { render };
