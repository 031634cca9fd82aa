namespace PSCurveFit.Plotting.Pages;

/// <summary>The style sheet and the script that every <see cref="HtmlReport"/> carries within it.</summary>
internal static class HtmlAssets
{
    public const string Style =
        "body{font:14px/1.45 system-ui,Helvetica,Arial,sans-serif;color:#222;background:#f6f7f9;"
        + "margin:0 auto;padding:24px;max-width:1500px}\n"
        + "h1{font-size:22px;margin:0}h2{font-size:15px;margin:0}p{margin:4px 0}"
        + "h1,h2,p{overflow-wrap:anywhere}a{color:#1b4f80}\n"
        + """
            code{font:13px ui-monospace,Consolas,monospace}label{margin-left:12px;white-space:nowrap}
            .table,figure{background:#fff;border:1px solid #d9dde3;border-radius:6px}
            .table{max-height:52vh;overflow:auto;margin:14px 0 20px}
            table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
            th,td{padding:5px 12px;text-align:right;white-space:nowrap}td{border-top:1px solid #eceef1}
            .text{text-align:left;max-width:26em;overflow:hidden;text-overflow:ellipsis}
            """
        + "\nth{position:sticky;top:0;background:#e9edf2}th button{all:unset;cursor:pointer}"
        + "th button:focus-visible{outline:2px solid #1b4f80}\n"
        + """
            [aria-sort=ascending] button:after{content:" \25B2"}[aria-sort=descending] button:after{content:" \25BC"}
            tr.doubtful{background:#fff4e0}figure.doubtful{border-color:#d58a00}.warning{color:#8a4b00}
            main{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,420px),1fr));gap:16px}
            figure{margin:0;padding:12px;content-visibility:auto;contain-intrinsic-size:auto 420px;break-inside:avoid}
            figure:only-child{grid-column:1/-1;max-width:760px}figure:target{outline:2px solid #1b4f80}
            svg{display:block;width:100%;height:auto}figcaption span{display:inline-block;margin-right:16px}
            .filtered figure:not(.doubtful),.filtered tbody tr:not(.doubtful){display:none}
            @media print{body{background:none}.table{max-height:none}figure{content-visibility:visible}}
            """;

    // A click on a heading sorts the rows. Cells without a number go last either way, and the cards follow the rows.
    public const string Script =
        "const rows = document.querySelector('tbody'), heads = [...document.querySelectorAll('th')];\n"
        + "const collator = new Intl.Collator(undefined, { numeric: true });\n"
        + "heads.forEach((head, column) => head.addEventListener('click', () => {\n"
        + "  const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1, "
        + "isText = head.classList.contains('text');\n"
        + "  heads.forEach(other => other.removeAttribute('aria-sort'));\n"
        + "  head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');\n"
        + "  [...rows.rows]\n"
        + "    .map(row => ({ row, key: isText ? row.cells[column].textContent "
        + ": Number(row.cells[column].dataset.value) }))\n"
        + "    .sort((a, b) => isText ? sign * collator.compare(a.key, b.key) "
        + ": isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || 0)\n"
        + "    .forEach(({ row }, place) => {\n"
        + "      rows.append(row);\n"
        + "      document.getElementById(row.dataset.card).style.order = place;\n"
        + "    });\n"
        + "}));\n"
        + "document.getElementById('filter')?.addEventListener('change', "
        + "event => document.body.classList.toggle('filtered', event.target.checked));";

    // A well is --cell wide. One that the filter hides keeps its place, as an outline.
    public const string PlateStyle = """
        #map{background:#fff;border:1px solid #d9dde3;border-radius:6px;margin-top:14px;padding:12px}
        #map header{display:flex;flex-wrap:wrap;gap:8px 24px;align-items:center}#map label{margin:0}
        #map select{font:inherit;max-width:16em}#scale{width:300px;font-variant-numeric:tabular-nums}
        #scale div{height:12px;border-radius:3px}#scale p{display:flex;justify-content:space-between;margin:0}
        #plates{display:flex;flex-wrap:wrap;gap:8px 32px;overflow-x:auto;padding:8px 2px 2px}
        .plate{display:grid;grid-template-columns:2em repeat(var(--columns),var(--cell));grid-auto-rows:var(--cell);
        gap:calc(var(--cell)/10);font-size:min(13px,var(--cell)*.6);color:#555;place-items:center}
        .plate a,.plate i,.key{box-sizing:border-box;width:100%;height:100%;border-radius:50%;position:relative}
        .plate i{border:1px solid #e1e4e8}.plate a,.key{border:1px solid #0003;display:grid;place-items:center}
        .plate a{text-decoration:none}.plate a:hover,.plate a:focus{outline:2px solid #222}
        .key{display:inline-grid;width:18px;height:18px;vertical-align:middle;font-size:12px;line-height:1}
        .plate a.doubtful,.key.doubtful{border:2px solid #d58a00}
        .plate a.doubtful:after,.key.doubtful:after{content:"!";font-weight:700;line-height:1}
        .plate a.failed,.key.failed{border:1px solid #888;border-radius:15%;background:#eee}
        .plate a.failed:after,.key.failed:after{content:"\D7"}
        .plate a.none,.key.none{background:repeating-linear-gradient(45deg,#fff 0 2px,#bbb 2px 4px)}
        .filtered .plate a:not(.doubtful){background:none!important;pointer-events:none}
        #map{print-color-adjust:exact}
        """;

    // The colours are points of viridis, whose lightness rises evenly, and so reads in grey and to the colour-blind.
    // A well beyond the scale has the colour of its end, unless its fit failed: that value means nothing.
    public const string PlateScript = """
        const wells = [...document.querySelectorAll('.plate a')], choice = document.querySelector('#map select');
        const logarithmic = document.querySelector('#map input'), scale = document.getElementById('scale');
        const stops = [[68,1,84],[59,82,139],[33,145,140],[94,201,98],[253,231,37]];
        scale.firstChild.style.background = `linear-gradient(90deg,${stops.map(stop => `rgb(${stop})`)})`;
        function colourAt(share) {
          const place = share * (stops.length - 1), below = Math.min(Math.floor(place), stops.length - 2);
          const mixed = stops[below].map((one, i) => Math.round(one + (stops[below + 1][i] - one) * (place - below)));
          return `rgb(${mixed})`;
        }
        function paintWells() {
          const values = wells.map(well => Number(well.dataset.values.split(' ')[choice.selectedIndex]));
          const [low, high] = choice.selectedOptions[0].dataset.range.split(' ').map(Number);
          const failed = wells.map(well => well.classList.contains('failed'));
          logarithmic.disabled = !(low > 0);
          const isLog = logarithmic.checked && low > 0, placeOf = value => isLog ? Math.log(Math.max(value, 0)) : value;
          const digits = high > low ? 3 + Math.log10(Math.max(-low, high) / (high - low)) : 4;
          const rounded = value => Number(value.toPrecision(Math.min(15, Math.max(3, Math.round(digits)))));
          const spelt = value => Math.abs(value) < 1e9 ? String(rounded(value)) : rounded(value).toExponential();
          const middle = isLog ? Math.sqrt(low) * Math.sqrt(high) : low / 2 + high / 2;
          const labels = [low, middle, high].map(value => isFinite(value) ? spelt(value) : '');
          if (values.some((value, i) => !failed[i] && value < low)) labels[0] = '\u2264 ' + labels[0];
          if (values.some((value, i) => !failed[i] && value > high)) labels[2] = '\u2265 ' + labels[2];
          [...scale.lastChild.children].forEach((label, i) => label.textContent = labels[i]);
          wells.forEach((well, i) => {
            const known = isFinite(values[i]), coloured = failed[i] ? values[i] >= low && values[i] <= high : known;
            const along = high > low ? (placeOf(values[i]) - placeOf(low)) / (placeOf(high) - placeOf(low)) : 0.5;
            const share = Math.min(1, Math.max(0, along));
            well.classList.toggle('none', !known);
            well.style.background = coloured ? colourAt(share) : '';
            well.style.color = coloured && share < 0.55 ? '#fff' : '#000';
            const value = known ? `${choice.selectedOptions[0].text} = ${spelt(values[i])}` : 'No value';
            well.title = [well.getAttribute('aria-label'), value, well.dataset.doubt].filter(Boolean).join('\n');
          });
        }
        [choice, logarithmic].forEach(control => control.addEventListener('change', paintWells));
        paintWells();
        """;
}
